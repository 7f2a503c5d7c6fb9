export { isRevocable, replaceFeed, resendFeed, revoke } from './changes.ts';
export type { Roster } from './context.ts';
export { memberById, membersCalled } from './find.ts';
export { grant } from './grant.ts';
export { listMembers, type MemberPage } from './list.ts';
export type { Held, Standing } from './standing.ts';
