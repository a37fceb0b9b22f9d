/* The C interface of SocrFast, a route planner for last-mile delivery. MIT licence. */
#ifndef SOCR_H
#define SOCR_H

#ifdef __cplusplus
extern "C" {
#endif

/* What socr_solve returns. These are the exit codes of `socr solve`. */
enum {
    SOCR_DONE = 0,      /* *result is a plan that serves every stop. */
    SOCR_BUG = 1,       /* *result is {"error": "..."}, or NULL if there was no memory for that. */
    SOCR_BAD_INPUT = 2, /* *result is {"error": "..."}, which names the place and the cure. */
    SOCR_INCOMPLETE = 3 /* *result is the best plan found, which leaves stops out or passes the budget. */
};

/* Plans routes. Safe to call from several threads at once.

   instance  A socr-instance/1 document.
   options   The options of `socr solve` in camel case, such as {"objective": "sor", "timeLimit": 1}, or {}.
   result    Receives a socr-plan/1 document or an error. Release it with socr_free, whatever the code.

   All three are UTF-8 JSON that ends in a zero byte. A null argument gives SOCR_BAD_INPUT.
   Nothing is kept between calls. Once loaded, the library must not be unloaded, nor called in the child of a fork. */
int socr_solve(const char *instance, const char *options, char **result);

/* Releases a result. NULL is allowed. */
void socr_free(char *result);

#ifdef __cplusplus
}
#endif

#endif
