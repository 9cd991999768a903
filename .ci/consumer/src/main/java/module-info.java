module example {
  requires dev.curvet.core;
}
