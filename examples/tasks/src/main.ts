import { createApp } from 'vue'
import { createRouter, createWebHashHistory } from 'vue-router'
import App from './App.vue'
import TaskList from './pages/TaskList.vue'

const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', component: TaskList },
    {
      path: '/tasks/:id',
      component: () => import('./pages/TaskDetails.vue'),
      props: ({ params }) => ({ id: Number(params.id) }),
    },
  ],
})

createApp(App).use(router).mount('#app')
