/* What every chip does, once its stack and its variables are ready. */

/* part: chalk_construct chalk_destruct */
/* For the constructors and destructors of other C files. */
static void chalk_construct(void);
static void chalk_destruct(void);

/* part: chalk_run */
/* Runs the program, whose main is at the end of this file, and stops. */
int main(void);
static inline void chalk_run(void) {
    int status;
#ifdef CHALK_TERMINAL
    chalk_open_line();
#endif
    chalk_port_start();
#ifdef CHALK_WITH_C
    chalk_construct();
    status = main();
    chalk_destruct();
#else
    status = main();
#endif
    chalk_exit(status);
}
