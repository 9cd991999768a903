#include "camd.h"
#include "cs.h"
#include "curvet.h"
