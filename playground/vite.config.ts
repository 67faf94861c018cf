import tsprite from 'tsprite/vite'
import { defineConfig } from 'vite'
import { galleryApi } from './gallery-api.ts'

export default defineConfig({
  plugins: [tsprite(), galleryApi()],
  // The build is of the Node program. The page needs the dev server, which converts for its controls.
  build: { ssr: true, rollupOptions: { input: 'src/node/demo.ts' } },
})
