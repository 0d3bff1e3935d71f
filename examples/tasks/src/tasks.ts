import { reactive } from 'vue'

export interface Task {
  id: number
  title: string
  notes: string
  done: boolean
}

export interface TaskRowProps extends Pick<Task, 'id' | 'title'> {
  hasNotes?: boolean
}

export const tasks: Task[] = reactive([
  { id: 1, title: 'Change one import', notes: '', done: true },
  { id: 2, title: 'Time the build', notes: 'Compare it with the last one.', done: false },
])

export function addTask(title: string): void {
  tasks.push({ id: tasks.length + 1, title, notes: '', done: false })
}
