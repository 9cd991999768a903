/** Symbolic analysis of sparse matrices in pure Java. For Curvet's own use. */
@SuppressWarnings("module") // core is built after this module
module dev.curvet.fallback {
  requires static org.jspecify;

  exports dev.curvet.fallback to
      dev.curvet.core;
}
