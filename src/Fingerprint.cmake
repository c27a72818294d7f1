# Writes a hash of the core's source to OUTPUT, so that no build takes another's cached results.
file(GLOB_RECURSE files "${CMAKE_CURRENT_LIST_DIR}/*.[ch]")
set(fingerprint)
foreach(file IN LISTS files)
  file(SHA256 "${file}" hash)
  string(SHA256 fingerprint "${fingerprint}${hash}")
endforeach()
file(WRITE "${OUTPUT}" "#define SD_SOURCE_FINGERPRINT \"${fingerprint}\"\n")
