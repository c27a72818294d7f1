#include "base/file_system.h"

#include "base/arena.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(_WIN32)

#include <direct.h>
#include <fcntl.h>
#include <windows.h>

enum { LONGEST_PATH = 4096 };
static const char separators[] = "/\\";

/* Empty if it does not fit. */
typedef struct wide {
  wchar_t text[LONGEST_PATH];
} wide;

static const wchar_t* widen(const char* text, wide* result) {
  if (!MultiByteToWideChar(CP_UTF8, 0, text, -1, result->text, LONGEST_PATH))
    result->text[0] = 0;
  return result->text;
}

#define WIDE(text) widen(text, &(wide){{0}})

static bool narrow(const wchar_t* text, size_t size, char* result) {
  return text && WideCharToMultiByte(CP_UTF8, 0, text, -1, result, (int)size, NULL, NULL) > 0;
}

FILE* sd_file_open(const char* path, const char* mode) {
  return _wfopen(WIDE(path), WIDE(mode));
}

bool sd_file_seek(FILE* file, uint64_t offset) {
  return _fseeki64(file, (int64_t)offset, SEEK_SET) == 0;
}

bool sd_file_measure(const char* path, uint64_t* size) {
  struct _stat64 status;
  const bool is_file = _wstat64(WIDE(path), &status) == 0 && S_ISREG(status.st_mode);
  if (is_file && size)
    *size = status.st_size;
  return is_file;
}

FILE* sd_file_create_unique(char* path) {
  enum { DIGITS = 6 };
  (void)snprintf(path + strlen(path) - DIGITS, DIGITS + 1, "%06lx",
                 GetCurrentThreadId() & 0xffffff);
  const int descriptor =
      _wopen(WIDE(path), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
  return descriptor < 0 ? NULL : _fdopen(descriptor, "wb");
}

bool sd_file_move(const char* from, const char* to) {
  return MoveFileExW(WIDE(from), WIDE(to), MOVEFILE_REPLACE_EXISTING);
}

void sd_file_remove(const char* path) {
  (void)_wremove(WIDE(path));
}

static void create_folder(const char* path) {
  (void)_wmkdir(WIDE(path));
}

sd_status sd_folder_list(const char* path, sd_status (*visit)(void* user, const char* name),
                         void* user, sd_report* report, bool* is_readable) {
  _WDIR* folder = _wopendir(WIDE(path));
  *is_readable = folder != NULL;
  SD_CHECK_MEMORY(report, folder || errno != ENOMEM, BUFSIZ);
  if (!folder)
    return SD_OK;
  sd_status status = SD_OK;
  char name[4 * MAX_PATH];
  for (const struct _wdirent* entry = _wreaddir(folder); entry && status == SD_OK;
       entry = _wreaddir(folder))
    status = narrow(entry->d_name, sizeof name, name) ? visit(user, name) : SD_OK;
  (void)_wclosedir(folder);
  return status;
}

bool sd_environment_read(const char* name, size_t size, char* value) {
  wide found = {{0}};
  SetLastError(0);
  const DWORD length = GetEnvironmentVariableW(WIDE(name), found.text, LONGEST_PATH);
  return GetLastError() != ERROR_ENVVAR_NOT_FOUND && length < LONGEST_PATH &&
         narrow(found.text, size, value);
}

#else

static const char separators[] = "/";

FILE* sd_file_open(const char* path, const char* mode) {
  return fopen(path, mode);
}

bool sd_file_seek(FILE* file, uint64_t offset) {
  return fseeko(file, (off_t)offset, SEEK_SET) == 0;
}

bool sd_file_measure(const char* path, uint64_t* size) {
  struct stat status;
  const bool is_file = stat(path, &status) == 0 && S_ISREG(status.st_mode);
  if (is_file && size)
    *size = status.st_size;
  return is_file;
}

FILE* sd_file_create_unique(char* path) {
  const int descriptor = mkstemp(path);
  FILE* file = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
  if (descriptor >= 0 && !file) {
    (void)close(descriptor);
    sd_file_remove(path);
  }
  return file;
}

bool sd_file_move(const char* from, const char* to) {
  return rename(from, to) == 0;
}

void sd_file_remove(const char* path) {
  (void)remove(path);
}

static void create_folder(const char* path) {
  (void)mkdir(path, S_IRWXU);
}

sd_status sd_folder_list(const char* path, sd_status (*visit)(void* user, const char* name),
                         void* user, sd_report* report, bool* is_readable) {
  DIR* folder = opendir(path);
  *is_readable = folder != NULL;
  SD_CHECK_MEMORY(report, folder || errno != ENOMEM, BUFSIZ);
  if (!folder)
    return SD_OK;
  sd_status status = SD_OK;
  for (const struct dirent* entry = readdir(folder); entry && status == SD_OK;
       entry = readdir(folder))
    status = visit(user, entry->d_name);
  (void)closedir(folder);
  return status;
}

bool sd_environment_read(const char* name, size_t size, char* value) {
  const char* found = getenv(name);
  return found && (size_t)snprintf(value, size, "%s", found) < size;
}

#endif

const char* sd_path_name(const char* path) {
  for (const char* next = strpbrk(path, separators); next; next = strpbrk(path, separators))
    path = next + 1;
  return path;
}

void sd_file_close(FILE** file) {
  if (*file)
    (void)fclose(*file);
}

sd_status sd_file_require(const char* path, sd_report* report, FILE** file, uint64_t* size) {
  SD_REQUIRE(report, sd_file_measure(path, size), "There is no file %.300s. Check its name.", path);
  *file = sd_file_open(path, "rb");
  SD_REQUIRE(report, *file, "%.300s cannot be opened: %s.", path, strerror(errno));
  return SD_OK;
}

void sd_folders_create(char* path) {
  for (char* end = strpbrk(path + 1, separators); end; end = strpbrk(end + 1, separators)) {
    const char separator = *end;
    *end = 0;
    create_folder(path);
    *end = separator;
  }
}
