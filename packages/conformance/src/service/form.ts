import { markup } from '../report/markup.ts';
import { page } from '../report/page.ts';

export const CHECK_ANOTHER = markup`<p><a href="./">Check another feed</a></p>`;

const SANDBOX_FIELD = markup`<label><input type="checkbox" name="sandbox" value="true"> Also buy, refund and dispute, in the publisher's sandbox</label>`;

/** A token is never put back in the form. */
export function formPage(allowsSandbox: boolean, feedUrl = '', problem = ''): string {
  return page(
    'Check an Open Membership feed',
    markup`<p>This reads a feed as an app would, holds it to Open Membership RSS 0.4, and looks for paid content that anyone can get.</p>
${problem && markup`<p class="fail" role="alert"><strong>${problem}</strong></p>`}
<form method="post" action="check">
<label for="feed_url">Public feed URL</label>
<input id="feed_url" name="feed_url" type="url" required value="${feedUrl}" placeholder="https://example.com/feed.xml">
<label for="token">A member's feed URL or token (optional)</label>
<input id="token" name="token" type="password" autocomplete="off" aria-describedby="about-token">
<small id="about-token">It adds the member's checks. This server sees it, and does not keep it. Use a test member's.</small>
${allowsSandbox ? SANDBOX_FIELD : ''}
<button>Check</button>
</form>`,
  );
}
