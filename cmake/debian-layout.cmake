# Run by CPack on the staged files. Debian compresses manual pages, and its zsh does not search
# /usr/share/zsh/site-functions.
if(CPACK_GENERATOR STREQUAL "DEB")
  set(share "${CPACK_TEMPORARY_DIRECTORY}/program/usr/share")
  execute_process(COMMAND gzip -9n "${share}/man/man1/stpaths.1" COMMAND_ERROR_IS_FATAL ANY)
  file(RENAME "${share}/zsh/site-functions" "${share}/zsh/vendor-completions")
endif()
