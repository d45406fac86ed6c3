// Electron's download ignores a proxy unless ELECTRON_GET_USE_PROXY is set, and never reads npm's settings.

/** @typedef {Record<string, string | undefined>} Environment */

/** @param {Environment} env */
const proxyOf = (env) => env.https_proxy || env.HTTPS_PROXY || env.http_proxy || env.HTTP_PROXY;

/**
 * The environment in which the download takes the proxy of the shell, or else that of npm.
 * @param {Environment} env
 * @returns {Environment}
 */
export function withProxy(env) {
  if (proxyOf(env)) return { ...env, ELECTRON_GET_USE_PROXY: 'true' };
  const proxy = [env.npm_config_https_proxy, env.npm_config_proxy].find((url) => url?.includes('://'));
  if (!proxy) return env;
  const no_proxy = env.no_proxy ?? env.NO_PROXY ?? env.npm_config_noproxy?.replace(/\n+/g, ',');
  return { ...env, ELECTRON_GET_USE_PROXY: 'true', https_proxy: proxy, http_proxy: proxy, no_proxy };
}

/**
 * What to say when it has failed. A proxy's address may hold a password, so it is not shown.
 * @param {Environment} env
 */
export const proxyAdvice = (env) =>
  proxyOf(env)
    ? 'It went through your proxy (ELECTRON_GET_USE_PROXY). Check HTTPS_PROXY, and NODE_EXTRA_CA_CERTS if the proxy has its own certificate.'
    : 'Behind a proxy, set HTTPS_PROXY. It is passed on to the download, with ELECTRON_GET_USE_PROXY.';
