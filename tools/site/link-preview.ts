import type { HtmlTagDescriptor, Plugin } from 'vite';

export const PREVIEW_IMAGE = { name: 'preview.png', width: 1200, height: 630 };

function property(name: string, content: string): HtmlTagDescriptor {
  return { tag: 'meta', attrs: { property: name, content }, injectTo: 'head' };
}

function folderAddress(siteUrl: string): string {
  if (!/^https?:\/\//.test(siteUrl) || !URL.canParse(siteUrl)) {
    throw new Error(
      `SITE_URL is "${siteUrl}". Give a whole address, such as https://example.org/warpline/.`,
    );
  }
  return siteUrl.endsWith('/') ? siteUrl : `${siteUrl}/`;
}

/** Most sites that show previews take only an absolute address, which only `siteUrl` can give. */
export function linkPreview(siteUrl: string | undefined): Plugin {
  const folder = siteUrl ? folderAddress(siteUrl) : './';
  return {
    name: 'link-preview',
    transformIndexHtml: () => [
      property('og:image', folder + PREVIEW_IMAGE.name),
      property('og:image:width', String(PREVIEW_IMAGE.width)),
      property('og:image:height', String(PREVIEW_IMAGE.height)),
      property('og:image:alt', 'A heartbeat, with the matches of one odd beat marked on it.'),
    ],
  };
}
