import { coverageOf, type EntitlementPolicy, seatIn } from '@open-membership/core';
import { isStandInFor, isTakenAway, periodsIn, willBeCharged } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import type { Access, Kind } from './model.ts';
import { type Customer, ownerOf, type Situation } from './situation.ts';

/** Those whose access will run out unless they subscribe here. */
const INVITED: Kind[] = ['paying', 'trial', 'cancelled', 'gift', 'listed'];

/** What the import does for one person. */
export interface Plan {
  situation: Situation;
  outcome: 'added' | 'updated' | 'unchanged' | 'deleted' | 'revoked';
  /** The customers that are theirs, and those that stay another member's. */
  linked: Customer[];
  withheld: Customer[];
  /** Subscriptions that were adopted before the import, and become theirs. */
  moves: Membership[];
  /** Stand-ins whose subscription has been found. */
  obsolete: Membership[];
  /** Each is a new membership, unless it `extends` one that an earlier import gave. */
  grants: { access: Access; extends: Membership | undefined }[];
  isToBeInvited: boolean;
}

export function planFor(situation: Situation, policy: EntitlementPolicy, invites: boolean): Plan {
  const { person, member, memberships, namesakes, customers } = situation;
  const nothing = {
    situation,
    linked: [],
    withheld: [],
    moves: [],
    obsolete: [],
    grants: [],
    isToBeInvited: false,
  };
  if (!member && [situation, ...customers].some(({ tiedTo }) => tiedTo === null))
    return { ...nothing, outcome: 'deleted' };
  if ((member ? memberships : namesakes).some(({ facts }) => !seatIn(facts) && isTakenAway(facts)))
    return { ...nothing, outcome: 'revoked' };

  const ownerId = member && ownerOf(member);
  const isAnothers = ({ tiedTo, purchases }: Customer): boolean =>
    (tiedTo !== undefined && tiedTo !== member?.id) ||
    purchases.some(({ holder, isHandedOut }) => isHandedOut && holder.id !== ownerId);
  const withheld = customers.filter(isAnothers);
  const linked = customers.filter((customer) => !isAnothers(customer));
  const found = linked.filter(({ purchases }) => purchases.length > 0);
  const moves = found
    .flatMap(({ purchases }) => purchases.map(({ membership }) => membership))
    .filter(({ memberId }) => memberId !== ownerId);
  const obsolete = memberships.filter((membership) => found.some(({ id }) => isStandInFor(id, membership)));
  const isDecidedByStripe = ({ customer }: Access): boolean =>
    [...found, ...withheld].some(({ id }) => id === customer);
  const wanted = person.accesses.filter((access) => !isDecidedByStripe(access));
  // The row describes a purchase that was made at our own checkout, under this address.
  const isOurBuyer = withheld.some(({ purchases }) =>
    purchases.some(({ holder }) => holder.email === person.email),
  );
  if (!member && isOurBuyer && linked.length === 0 && wanted.every(({ kind }) => kind === 'free'))
    return { ...nothing, outcome: 'unchanged' };

  const grants = wanted
    .filter((access) => !isMet(access, memberships, policy))
    .map((access) => ({ access, extends: importedFor(access, memberships) }));
  const isToBeInvited =
    invites &&
    !situation.isInvited &&
    wanted.some(({ kind, until, customer }) => INVITED.includes(kind) && until < Infinity && !customer) &&
    ![...memberships, ...namesakes, ...moves].some(willBeCharged);
  const isChanged =
    grants.length + moves.length + obsolete.length > 0 || linked.some(needsTie) || isToBeNamed(situation);
  const outcome = member ? (isChanged ? 'updated' : 'unchanged') : 'added';
  return { situation, outcome, linked, withheld, moves, obsolete, grants, isToBeInvited };
}

/** Not one whose purchase is in its owner's hands already. */
export function needsTie({ tiedTo, purchases }: Customer): boolean {
  return tiedTo === undefined && !purchases.some(({ isHandedOut }) => isHandedOut);
}

/** A name that we have is kept, since the publisher may have corrected it. */
export function isToBeNamed({ person, member }: Situation): boolean {
  return person.name !== undefined && member?.name === null && member.accountId === null;
}

/** Also where it only has to remember the address, in case its owner moves to another. */
export function writesAnything({ situation, outcome, isToBeInvited }: Plan): boolean {
  if (outcome === 'added' || outcome === 'updated') return true;
  return isToBeInvited || (situation.member !== undefined && situation.isToBeTied);
}

function isMet(access: Access, memberships: Membership[], policy: EntitlementPolicy): boolean {
  // How a membership ended is history, which a member who is here has already.
  if (access.kind === 'former' || access.kind === 'revoked') return memberships.length > 0;
  if (access.isProvisional && importedFor(access, memberships)) return true;
  return memberships.some(({ facts }) =>
    coverageOf(facts, policy).some(
      ({ period, end }) => period.basis !== 'seat' && period.tier === access.tier && end >= access.until,
    ),
  );
}

function importedFor({ tier, customer }: Access, memberships: Membership[]): Membership | undefined {
  return memberships.find(
    (membership) =>
      membership.psp === 'none' &&
      (customer ? isStandInFor(customer, membership) : /^import (?!cus_)/.test(membership.reference)) &&
      periodsIn(membership.facts)[0]?.tier === tier,
  );
}
