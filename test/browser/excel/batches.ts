// Carries out the batches that `context.sync()` sends: a list of actions, each on an object that a path leads to.
const PATH = { root: 1, newObject: 2, method: 3, property: 4, item: 5, reference: 6 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };
const pascalCase = (name) => name[0].toUpperCase() + name.slice(1);

function member(object, name) {
  if (!object || !(name in object)) throw new Error(`The stand-in's object has no member ${name}`);
  return object[name];
}

async function load(object, selections) {
  if (!object) return null;
  if (object.items) {
    const own = selections.map((path) => path.replace(/^items\//, ""));
    return { _Items: await Promise.all(object.items().map((item) => load(item, own))) };
  }
  const loaded = { Id: object.Id };
  for (const [name, ...rest] of selections.map((path) => path.split("/").map(pascalCase))) {
    const value = await member(object, name);
    loaded[name] = rest.length > 0 ? await load(value, [rest.join("/")]) : value;
  }
  return loaded;
}

/** `inspect` sees the name and arguments of each call and assignment, and may throw to refuse it. */
export function batchRunner({ root, create, inspect }) {
  // A range has no id, so office.js asks for a reference to each that it keeps between batches.
  const references = new Map();
  let referencesMade = 0;

  return async function runBatch({ Actions, ObjectPaths }) {
    const objects = new Map();
    const argumentsOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } = {} }) =>
      Arguments.map((value, i) => (ReferencedObjectPathIds[i] > 0 ? objectAt(ReferencedObjectPathIds[i]) : value));
    const call = (object, step) => {
      const values = argumentsOf(step);
      inspect(step.Name, values);
      return member(object, step.Name)(...values);
    };
    const follow = (path) => {
      if (path.ObjectPathType === PATH.root) return root();
      if (path.ObjectPathType === PATH.newObject) return create(path.Name);
      if (path.ObjectPathType === PATH.reference) return references.get(path.Name);
      const parent = objectAt(path.ParentObjectPathId);
      if (path.ObjectPathType === PATH.property) return member(parent, path.Name);
      return path.ObjectPathType === PATH.item ? member(parent, "item")(...argumentsOf(path)) : call(parent, path);
    };
    const objectAt = (id) => (objects.has(id) ? objects : objects.set(id, follow(ObjectPaths[id]))).get(id);

    const perform = (action) => {
      const { ActionType, Name } = action;
      if (ActionType === ACTION.trace) return undefined;
      const object = objectAt(action.ObjectPathId);
      if (ActionType === ACTION.load) return load(object, action.QueryInfo.Select);
      if (ActionType === ACTION.instantiate) {
        if (!object?.area) return object && { Id: object.Id };
        references.set(String(++referencesMade), object);
        return { _ReferenceId: String(referencesMade) };
      }
      if (Name === "_KeepReference") return undefined;
      if (Name === "_RemoveReference") return void references.delete(argumentsOf(action)[0]);
      return ActionType === ACTION.set ? void call(member(object, "settable"), action) : call(object, action);
    };

    const response = { Results: [] };
    for (const [index, action] of Actions.entries()) {
      try {
        response.Results.push({ ActionId: action.Id, Value: (await perform(action)) ?? null });
      } catch (error) {
        // An error without a code is the stand-in's own: a member that it lacks.
        if (!error.code) throw error;
        // As in Excel, the actions before it stand.
        return { ...response, Error: { Code: error.code, Message: error.message, ActionIndex: index } };
      }
    }
    return response;
  };
}
