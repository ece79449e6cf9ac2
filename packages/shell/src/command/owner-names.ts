import { readGroups, readUsers, type Group, type Sys, type Task, type User } from "@pennos/kernel";
import { unlessError } from "./errors.js";

const HIGHEST_ID = 2 ** 32 - 2;

/** Users and groups, from number to name and back. */
export class OwnerNames {
  static *load(sys: Sys): Task<OwnerNames> {
    const users = yield* unlessError(readUsers(sys));
    const groups = yield* unlessError(readGroups(sys));
    return new OwnerNames(users ?? [], groups ?? []);
  }

  constructor(
    readonly users: readonly User[],
    readonly groups: readonly Group[],
  ) {}

  user(uid: number): string | undefined {
    return this.users.find((user) => user.uid === uid)?.name;
  }

  group(gid: number): string | undefined {
    return this.groups.find((group) => group.gid === gid)?.name;
  }

  /** The number for a user's name, or for a number written out. */
  uidOf(text: string): number | undefined {
    return this.users.find(({ name }) => name === text)?.uid ?? parseId(text);
  }

  gidOf(text: string): number | undefined {
    return this.groups.find(({ name }) => name === text)?.gid ?? parseId(text);
  }
}

function parseId(text: string): number | undefined {
  return /^\+?\d+$/.test(text) && Number(text) <= HIGHEST_ID ? Number(text) : undefined;
}
