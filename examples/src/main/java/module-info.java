/** The bundled models. As a module, they can use nothing but Curvet's public API. */
module dev.curvet.examples {
  requires transitive dev.curvet.core;
  requires static org.jspecify;

  exports dev.curvet.examples;
}
