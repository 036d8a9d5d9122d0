/** The build compiles each `.ne` grammar to a module beside it. */
declare module "*.ne.js" {
  const rules: import("nearley").CompiledRules;
  export default rules;
}
