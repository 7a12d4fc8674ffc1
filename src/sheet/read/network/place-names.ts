import { keyOf } from "../../cell";
import { extendedPairs, similarPairs } from "../text/similar-names";

/** Each search for a similar name goes through all names, so only the first few faults get one. */
const MAX_HINTS = 20;

/** The places that the routes name, numbered in the order in which they first appear. */
export class PlaceNames {
  readonly names: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly hints = new Map<string, string>();

  /** A blank is no place, and gives -1. */
  add(name: string): number {
    const known = this.find(name);
    if (known >= 0 || name === "") return known;
    this.numbers.set(keyOf(name), this.names.length);
    return this.names.push(name) - 1;
  }

  find(name: string): number {
    return this.numbers.get(keyOf(name)) ?? -1;
  }

  /** A sentence that names a place with nearly this name, with a space before it. It is empty if there is none. */
  spellingHint(name: string): string {
    if (!this.hints.has(name) && this.hints.size < MAX_HINTS) {
      const names = [name, ...this.names.filter((other) => other !== name)];
      const pair = [...similarPairs(names), ...extendedPairs(names)].find(({ first }) => first === 0);
      this.hints.set(
        name,
        pair ? ` It is nearly "${names[pair.second]}": if they are one place, spell them alike.` : "",
      );
    }
    return this.hints.get(name) ?? "";
  }
}
