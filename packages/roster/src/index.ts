export { alertsWorker } from './alerts.ts';
export { listChanges } from './audit.ts';
export { billingWarningFor, isRevocable, replaceFeed, resendFeed, revoke } from './changes.ts';
export type { Roster } from './context.ts';
export { parseEnd } from './ends.ts';
export { memberById, membersCalled } from './find.ts';
export { grant } from './grant.ts';
export { historyOf, type MemberHistory } from './history.ts';
export { invitationWorker } from './import/invitation.ts';
export { listMembers, type MemberPage } from './list.ts';
export {
  endOwnerSession,
  followOwnerLink,
  linkToDashboard,
  ownerBehind,
  ownerOf,
  requestOwnerLink,
} from './owners.ts';
export { formatPosition, parsePosition } from './position.ts';
export { billerOf, reasonFor } from './reason.ts';
export type { Held, Standing } from './standing.ts';
export { SPANS, type Span, type TrendPoint, trendsOver } from './trends.ts';
export {
  discardLetter,
  type Failure,
  retry,
  type SourceState,
  type Troubles,
  troublesOf,
} from './troubles.ts';
