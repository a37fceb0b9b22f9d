/* Plans three stops and prints the plan.
   cc examples/c/solve.c -Iout -Lout -lsocr -Wl,-rpath,'$ORIGIN' -o out/solve && out/solve */
#include <stdio.h>

#include "socr.h"

static const char *instance =
    "{\"timeModel\": {\"hoursPerKm\": 0.05, \"hoursPerCalm\": 0, \"workloadHours\": [0, 0.2, 0.4, 0.6]},"
    " \"couriers\": [{\"id\": \"c1\", \"deadlineHours\": 2}],"
    " \"stops\": [{\"id\": \"a\", \"x\": 0, \"y\": 0}, {\"id\": \"b\", \"x\": 6, \"y\": 8}, {\"id\": \"c\", \"x\": 3, \"y\": 4}]}";

int main(void)
{
    char *result;
    int code = socr_solve(instance, "{\"objective\": \"sor\"}", &result);
    if (result)
        fprintf(code == SOCR_DONE || code == SOCR_INCOMPLETE ? stdout : stderr, "%s\n", result);
    socr_free(result);
    return code;
}
