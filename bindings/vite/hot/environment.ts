// Vite 5 has one module graph where later versions have an environment for each. This hides the
// difference.
import type { DevEnvironment, EnvironmentModuleGraph, ViteDevServer } from 'vite'

export type Graph = Pick<
  EnvironmentModuleGraph,
  | 'idToModuleMap'
  | 'getModuleById'
  | 'getModuleByUrl'
  | 'getModulesByFile'
  | 'invalidateModule'
  | 'onFileChange'
>

export interface Environment extends Pick<
  DevEnvironment,
  'name' | 'transformRequest' | 'reloadModule'
> {
  moduleGraph: Graph
  hot: Pick<DevEnvironment['hot'], 'send' | 'on'>
}

export const hasEnvironments = (server: ViteDevServer): boolean => server.environments !== undefined

export function environmentsOf(server: ViteDevServer): Environment[] {
  if (hasEnvironments(server)) return Object.values(server.environments)
  const { moduleGraph, ws, transformRequest, reloadModule } = server
  // The old graph and its nodes have all that is used here, under the same names.
  return [
    {
      name: 'client',
      moduleGraph,
      hot: ws,
      transformRequest,
      reloadModule,
    } as unknown as Environment,
  ]
}
