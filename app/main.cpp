#include <cstdio>
#include <cstdlib>
#include "cli/command.h"

int main(int count, char** words) {
    const int status = frusta::runProgram({words + 1, words + count});
    // A software driver's static destructors take several milliseconds, and free nothing that
    // lasts.
    std::fflush(nullptr);
    std::quick_exit(status);
}
