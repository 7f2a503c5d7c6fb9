import type { Money } from '../money.ts';
import type { Instant } from '../time.ts';

/** Something that happened to one membership. `kind` and `id` together identify it. */
export type Fact =
  Period | Refund | Chargeback | ChargebackReversal | Termination | Renewal | Withdrawal | Seat;

/** A stretch of time that was paid for or given. */
export interface Period {
  kind: 'period';
  id: string;
  basis: 'payment' | 'trial' | 'grant' | 'seat' | 'free' | 'bundle';
  /** The provider whose bundle gave it. */
  aggregator?: string;
  tier: string;
  /** Features beyond those that the catalog gives the tier. */
  features?: string[];
  /** The catalog's group that it was bought for. Its buyer holds the first seat. */
  group?: string;
  /** How many that group holds, the buyer among them. */
  seats?: number;
  /** Tells this family or company from others that bought the same group. It says nothing of their billing. */
  orgId?: string;
  from: Instant;
  /** Absent for a lifetime. */
  until?: Instant;
  /** Absent where no money moved. */
  payment?: Payment;
}

export interface Payment extends Money {
  id: string;
  /** When it arrived, which for a missed payment is after its period began. */
  at?: Instant;
}

/** Money that went back, in the payment's minor units. A refund that failed is not a fact. */
export interface Refund {
  kind: 'refund';
  id: string;
  payment: string;
  amount: number;
  at: Instant;
}

/** A dispute that took the money back. A bank's inquiry is not one. */
export interface Chargeback {
  kind: 'chargeback';
  id: string;
  payment: string;
  at: Instant;
}

/** The chargeback with the same id was won or reversed. */
export interface ChargebackReversal {
  kind: 'chargeback-reversal';
  id: string;
}

/** The membership was ended at this moment, without waiting for what had been paid for to run out. */
export interface Termination {
  kind: 'termination';
  id: string;
  at: Instant;
}

/** The provider will collect, or is still trying to collect, the period after the last one. */
export interface Renewal {
  kind: 'renewal';
  id: string;
  /** A bank debit for it has been started, and has neither arrived nor failed. */
  isUnderWay?: boolean;
}

/** The publisher revoked the membership. */
export interface Withdrawal {
  kind: 'withdrawal';
  id: string;
  at: Instant;
}

/** The membership is a seat in a group that somebody else bought, and has whatever that purchase has. */
export interface Seat {
  kind: 'seat';
  id: string;
  /** Its place by seniority, where the buyer is 1. A period with fewer seats than this gives it nothing. */
  number: number;
  from: Instant;
  /** When it was taken away. */
  until?: Instant;
  /** The facts of the group's purchase. They are not the holder's to see. */
  purchase: Fact[];
}
