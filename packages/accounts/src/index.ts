export { correctAddress, requestAddressChange } from './address.ts';
export { openAtPublisher, publishersOpenTo } from './bundles/aggregator.ts';
export { takeCredential } from './bundles/feeds.ts';
export { bundlesWorker } from './bundles/worker.ts';
export { connectedApps, disconnectApp } from './connected-apps.ts';
export type { Accounts } from './context.ts';
export {
  admitDevice,
  deviceIdOfKey,
  devicesOf,
  handleOfDevice,
  membersBeyondLimit,
  NOTED_EVERY,
  removeDevice,
} from './devices/limit.ts';
export { type PrivateFeed, privateFeedsOf, replaceFeedUrl } from './feed-urls.ts';
export { invite, removeSeat } from './groups/by-hand.ts';
export { giveSeat, type LockedGroup, withGroup } from './groups/seats.ts';
export { type Hosted, hostMemberChanged, isHosted } from './host/context.ts';
export { signInByHost } from './host/sign-in.ts';
export { hostWorker } from './host/worker.ts';
export { dashboardLetter } from './letters/links.ts';
export { feedLetter, howToRead } from './letters/welcome.ts';
export {
  createLink,
  type Errand,
  errandOf,
  LINK_MINUTES,
  linkExpired,
  mailLink,
  ownerOfLink,
  useUp,
  withAddress,
} from './links.ts';
export { newsWorker } from './news/worker.ts';
export { dataOf, deleteAccount } from './personal-data.ts';
export { gatherPurchases, hostMemberAmong } from './proof.ts';
export { withPinnedEntropy } from './pseudonyms/pinning.ts';
export { directoryOpenedBy, replaceDirectoryToken } from './scim/token.ts';
export { endSession, type OpenedSession, openSession, type Visitor, visitorOf } from './sessions.ts';
export { followLink, linkToBilling, requestJoin, requestSignIn } from './sign-in.ts';
