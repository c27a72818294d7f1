/* Files and folders on any system. Paths are in UTF-8, also on Windows. */
#pragma once

#include "base/report.h"

#include <stdint.h>
#include <stdio.h>

/* The part after the last separator. */
const char* sd_path_name(const char* path);

FILE* sd_file_open(const char* path, const char* mode);
void sd_file_close(FILE** file);
bool sd_file_seek(FILE* file, uint64_t offset);
/* False unless it is a regular file. `size` may be NULL. */
bool sd_file_measure(const char* path, uint64_t* size);
/* For reading, with a message if it cannot be. */
sd_status sd_file_require(const char* path, sd_report* report, FILE** file, uint64_t* size);

/* Opens a new file for writing, and fills in the XXXXXX that the path ends in. */
FILE* sd_file_create_unique(char* path);
/* In place of any that has the new name. */
bool sd_file_move(const char* from, const char* to);
void sd_file_remove(const char* path);
/* All those that the file lies in. */
void sd_folders_create(char* path);

/* Calls `visit` with each name in it, and passes its failure on. */
sd_status sd_folder_list(const char* path, sd_status (*visit)(void* user, const char* name),
                         void* user, sd_report* report, bool* is_readable);

/* False if the variable is not set, or too long. */
bool sd_environment_read(const char* name, size_t size, char* value);
