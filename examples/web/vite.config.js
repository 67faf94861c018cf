import tsprite from 'tsprite/vite'

export default { plugins: [tsprite()], base: './' }
