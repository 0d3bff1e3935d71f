import { defineConfig } from 'vite'
import vue from 'vivace/vite'

export default defineConfig({
  plugins: [vue()],
})
