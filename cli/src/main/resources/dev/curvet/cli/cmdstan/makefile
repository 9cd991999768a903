# Written by `curvet cmdstan`. R and Python take this folder for CmdStan, and Curvet does the work.
CMDSTAN_VERSION := @VERSION@

-include make/local
.SUFFIXES:

%: %.stan
	@bin/stanc --executable="$@" $(if $(STAN_THREADS),--threads) $(STANCFLAGS) "$<"

print-%:
	@echo "$* = $($*)"

.PHONY: build clean clean-all
build clean clean-all:
	@:
