import { fail, HostError } from "./state";

interface Arguments {
  readonly Arguments?: unknown[];
  readonly ReferencedObjectPathIds?: number[];
}

interface Step {
  readonly Name: string;
  readonly ArgumentInfo?: Arguments;
}

/** What office.js sends at each `context.sync()`. */
export interface Batch {
  readonly Actions: (Step & {
    Id: number;
    ActionType: number;
    ObjectPathId: number;
    QueryInfo?: { Select?: string[] };
  })[];
  readonly ObjectPaths: Record<number, Step & { ObjectPathType: number; ParentObjectPathId?: number }>;
}

const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const PATH = { workbook: 1, service: 2, method: 3, property: 4, indexer: 5, nothing: 7 };

type Thing = Record<string, unknown> | null;

function member(owner: Thing, name: string): unknown {
  return owner && name in owner ? owner[name] : fail("ApiNotFound", `The stand-in has no ${name} there.`);
}

function identityOf(thing: Thing): object | null {
  return thing && { Id: thing.Id, _Id: thing._Id };
}

function query(thing: Thing, paths: string[]): object | null {
  if (thing && "items" in thing) return { _Items: (thing.items as Thing[]).map((item) => query(item, paths)) };
  const answer: Thing = thing && { ...identityOf(thing) };
  for (const [head, ...rest] of answer ? paths.map((path) => path.split("/")) : []) {
    const name = head[0].toUpperCase() + head.slice(1);
    Object.assign(answer ?? {}, {
      [name]: rest.length > 0 ? query(member(thing, name) as Thing, [rest.join("/")]) : member(thing, name),
    });
  }
  return answer;
}

export function changesWorkbook({ Actions }: Batch): boolean {
  return Actions.some(({ ActionType }) => ActionType === ACTION.set);
}

/** Stops at the first error, and leaves the earlier actions applied. */
export function runBatch(
  { Actions, ObjectPaths }: Batch,
  workbook: object,
  services: Thing,
  beforeAction: (k: number) => void,
): object {
  const things = new Map<number, Thing>();
  const argumentsOf = ({ ArgumentInfo: given }: Step): unknown[] =>
    (given?.Arguments ?? []).map((value, k) =>
      given?.ReferencedObjectPathIds?.[k] ? thingAt(given.ReferencedObjectPathIds[k]) : value,
    );
  const call = (owner: Thing, name: string, step: Step): unknown =>
    (member(owner, name) as (...given: unknown[]) => unknown).apply(owner, argumentsOf(step));
  const follow = (id: number): unknown => {
    const path = ObjectPaths[id];
    const owner = path.ParentObjectPathId ? thingAt(path.ParentObjectPathId) : services;
    if (path.ObjectPathType === PATH.workbook) return workbook;
    if (path.ObjectPathType === PATH.nothing || owner === null) return null;
    if (path.ObjectPathType === PATH.property || path.ObjectPathType === PATH.service) return member(owner, path.Name);
    return call(owner, path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name, path);
  };
  // A path such as Add has an effect, so it is followed only once.
  const thingAt = (id: number): Thing => {
    if (!things.has(id)) things.set(id, follow(id) as Thing);
    return things.get(id) ?? null;
  };

  const [Results, TraceIds]: [object[], number[]] = [[], []];
  for (const [k, action] of Actions.entries()) {
    try {
      beforeAction(k);
      const thing = action.ActionType === ACTION.trace ? null : thingAt(action.ObjectPathId);
      let Value: unknown = null;
      if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
      else if (action.ActionType === ACTION.instantiate) Value = identityOf(thing);
      else if (action.ActionType === ACTION.query)
        Value = query(thing, action.QueryInfo?.Select ?? fail("ApiNotFound", "Load named properties only."));
      else if (action.ActionType === ACTION.method) Value = (thing && call(thing, action.Name, action)) ?? null;
      else if (action.ActionType === ACTION.set && thing && action.Name in thing)
        thing[action.Name] = argumentsOf(action)[0];
      else fail("ApiNotFound", `The stand-in cannot do ${action.Name}.`);
      Results.push({ ActionId: action.Id, Value });
    } catch (error) {
      const { code = "ApiNotFound", message } = error as HostError;
      // The add-in would word this as advice, so the test is told directly.
      if (code === "ApiNotFound" || code === "InvalidArgument")
        reportError(new HostError(code, `${action.Name}: ${message}`));
      return {
        Results,
        TraceIds,
        Error: { Code: code, Message: message, HttpStatusCode: 400, Location: action.Name, ActionIndex: k },
      };
    }
  }
  return { Results, TraceIds };
}
