/* The shell commands that run a plan which was handed back. Paths are the host's. */
#pragma once

#include <glib.h>

/* As one word of a shell command, and valid UTF-8. */
char *gw_shell_word(const char *text);

/* All tests of a folder from gw_ctest_folder_write(). `configuration` may be NULL. */
char *gw_ctest_command(const char *folder, const char *configuration);

/* Machines count from 1. */
char *gw_ctest_machine_command(const char *folder, guint machine);

char *gw_pytest_command(const char *plan);
char *gw_pytest_machine_command(const char *plan, guint machine);
char *gw_pytest_workers_command(const char *plan, guint n_workers);
