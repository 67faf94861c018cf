/** What `require()` gives: the function, which also has itself as `default`, as the module's namespace did. */
export const forRequire = <T extends object>(plugin: T): T & { default: T } =>
  Object.assign(plugin, { default: plugin })
