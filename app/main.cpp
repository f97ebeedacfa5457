#include "cli/command.h"

int main(int count, char** words) {
    return frusta::runProgram({words + 1, words + count});
}
