// A typedoc plugin, for two checks that its options cannot express.
import { Application, makeRecursiveVisitor, ReflectionKind } from "typedoc";

/** A property of a class or an interface needs a comment. An engine's constants, in their unnamed tables, do not. */
function undocumentedProperties(project) {
  return project
    .getReflectionsByKind(ReflectionKind.Property)
    .filter((property) => property.parent.kindOf(ReflectionKind.ClassOrInterface) && !property.hasComment())
    .map((property) => `${property.getFriendlyFullName()} has no documentation`);
}

/** These only compute the types of a match, and a user never names them. */
const WORKINGS = ["GroupsOf", "KeepsGroups", "Made", "MatchWith", "Noting", "SourceOf", "Unread"];

/** typedoc reports only the root package's unexported types. A table behind `typeof`, or a matcher, may stay private. */
function unexportedTypes(project, packages) {
  const tables = new Set();
  const missing = new Set();
  const visitor = makeRecursiveVisitor({
    query: ({ queryType }) => tables.add(queryType),
    reference(type) {
      const isPrivate =
        type.isIntentionallyBroken() ||
        tables.has(type) ||
        type.name.endsWith("Matcher") ||
        WORKINGS.includes(type.name);
      if (!type.reflection && !isPrivate && packages.includes(type.package))
        missing.add(`${type.package}'s ${type.name}`);
    },
  });
  for (const { type } of Object.values(project.reflections)) type?.visit?.(visitor);
  return Array.from(missing, (name) => `${name} is part of the API, but no entry exports it`);
}

export function load(app) {
  app.on(Application.EVENT_VALIDATE_PROJECT, (project) => {
    const packages = app.options.getValue("packagesRequiringDocumentation");
    for (const fault of [...undocumentedProperties(project), ...unexportedTypes(project, packages)]) {
      app.logger.validationWarning(fault);
    }
  });
}
