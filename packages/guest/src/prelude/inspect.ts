/** Shows any value on one line, much as Node's `console.log` does. */
export function createInspect(): (value: unknown) => string {
  const DEEPEST = 6;
  const MOST_ITEMS = 100;

  function quoted(text: string): string {
    return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
  }

  function listed<Item>(
    items: Iterable<Item>,
    count: number,
    show: (item: Item) => string,
  ): string[] {
    const shown = [];
    for (const item of items) {
      if (shown.length === MOST_ITEMS) return [...shown, `... ${count - MOST_ITEMS} more items`];
      shown.push(show(item));
    }
    return shown;
  }

  function enclosed(label: string, [open, close]: string, members: string[]): string {
    const body = members.length > 0 ? `${open} ${members.join(", ")} ${close}` : `${open}${close}`;
    return label ? `${label} ${body}` : body;
  }

  function showObject(value: object, name: string, show: (member: unknown) => string): string {
    if (Array.isArray(value)) return enclosed("", "[]", listed(value, value.length, show));
    if (ArrayBuffer.isView(value) && !(value instanceof DataView)) {
      const items = value as Uint8Array;
      return enclosed(`${name}(${items.length})`, "[]", listed(items, items.length, show));
    }
    if (value instanceof Set) {
      return enclosed(`${name}(${value.size})`, "{}", listed(value, value.size, show));
    }
    if (value instanceof Map) {
      const pairs = listed(value, value.size, ([key, item]) => `${show(key)} => ${show(item)}`);
      return enclosed(`${name}(${value.size})`, "{}", pairs);
    }
    const members = Object.entries(value).map(
      ([key, item]) => `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key)}: ${show(item)}`,
    );
    return enclosed(name === "Object" ? "" : name, "{}", members);
  }

  function inspect(value: unknown, parents: readonly object[]): string {
    if (typeof value === "string") return quoted(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function") return `[Function: ${value.name || "(anonymous)"}]`;
    if (typeof value !== "object" || value === null) {
      return Object.is(value, -0) ? "-0" : String(value);
    }
    if (value instanceof Error || value instanceof RegExp) return String(value);
    if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
    if (parents.includes(value)) return "[Circular]";

    const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? "Object";
    if (parents.length === DEEPEST) return `[${name}]`;
    return showObject(value, name, (member) => inspect(member, [...parents, value]));
  }

  return (value) => inspect(value, []);
}
