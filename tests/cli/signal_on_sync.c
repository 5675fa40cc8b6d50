/* Preloaded, this sends the process the signal $SIGNAL in the middle of saving a file. */

#include <signal.h>
#include <stdlib.h>

int fsync(int descriptor) {
  (void)descriptor;
  return raise(atoi(getenv("SIGNAL")));
}
