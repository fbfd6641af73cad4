/** Names the bridge's folder, and its token: in the page's address, and in a request's header. */
export const BRIDGE = 'bridge';
