/** Loads SuiteSparse and calls it for symbolic analysis. For Curvet's own use. */
@SuppressWarnings("module") // core is built after this module
module dev.curvet.bindings {
  requires static org.jspecify;

  exports dev.curvet.bindings to
      dev.curvet.core;
}
