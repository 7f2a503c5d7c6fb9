import type { Access, Person } from './model.ts';
import { BadRow } from './problems.ts';

/** Joins the rows of each address into one person. */
export class People {
  readonly #byAddress = new Map<string, Person>();
  readonly #byCustomer = new Map<string, Person>();

  add(row: Person): void {
    const person = this.#byAddress.get(row.email) ?? row;
    for (const customer of row.customers) {
      const other = this.#byCustomer.get(customer) ?? person;
      if (other !== person)
        throw new BadRow(`Its Stripe customer is on line ${other.line} too, under another address.`);
      this.#byCustomer.set(customer, person);
    }
    this.#byAddress.set(row.email, person);
    if (person === row) return;
    person.name ??= row.name;
    if (row.since !== undefined) person.since = Math.min(row.since, person.since ?? Infinity);
    person.customers = [...new Set([...person.customers, ...row.customers])];
    person.accesses = longestOfEach([...person.accesses, ...row.accesses]);
  }

  /** By address, in which order the database is quickest to find and store them. */
  all(): Person[] {
    return [...this.#byAddress.values()].sort((a, b) => (a.email < b.email ? -1 : 1));
  }
}

export function longestOfEach(accesses: readonly Access[]): readonly Access[] {
  if (accesses.length < 2) return accesses;
  const longest = new Map<string, Access>();
  for (const access of accesses) {
    const key = `${access.tier} ${access.customer}`;
    if (access.until > (longest.get(key)?.until ?? -Infinity)) longest.set(key, access);
  }
  return [...longest.values()];
}
