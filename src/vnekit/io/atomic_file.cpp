#include "vnekit/io/atomic_file.hpp"

#include <atomic>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "vnekit/base/messages.hpp"

namespace vnekit::detail {
namespace {

namespace fs = std::filesystem;

/// Puts off the signals that end a program while a temporary file has a name.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ}) sigaddset(&held, number);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

class OutputFile {
 public:
  OutputFile(const fs::path& path, int flags)
      : descriptor_(open(path.c_str(), flags | O_WRONLY | O_CLOEXEC, 0666)) {}
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() {
    if (is_open()) close(descriptor_);
  }

  bool is_open() const { return descriptor_ >= 0; }

  bool put(std::string_view text) const {
    while (is_open() && !text.empty()) {
      const ssize_t written = write(descriptor_, text.data(), text.size());
      if (written < 0 && errno != EINTR) return false;
      if (written > 0) text.remove_prefix(written);
    }
    return is_open();
  }

  /// Writes through to the disk, with the permissions of the file that it is to replace.
  bool store(std::string_view text, const fs::path& replaced) const {
    struct stat old {};
    if (is_open() && stat(replaced.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777);
    return put(text) && (fsync(descriptor_) == 0 || errno == EINVAL);
  }

  bool give_name(const fs::path& name) const {
    const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
    return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
  }

 private:
  int descriptor_;
};

bool is_stream(const std::string& path) {
  std::error_code ignored;
  return path == "/dev/stdout" || path == "/dev/stderr" || path.starts_with("/dev/fd/") ||
         fs::is_other(path, ignored);
}

/// The file that a symbolic link leads to, so that the link itself stays.
fs::path final_target(fs::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, ignored); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

fs::path folder_of(const fs::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

[[noreturn]] void fail_writing(const std::string& path, int code) {
  throw std::system_error(code, std::generic_category(), "cannot write " + path);
}

/// Where the system allows, the text goes to a file without a name, which even a kill cannot leave.
bool store_unnamed([[maybe_unused]] const fs::path& target, [[maybe_unused]] std::string_view text,
                   [[maybe_unused]] const fs::path& temporary) {
#ifdef O_TMPFILE
  const OutputFile file(folder_of(target), O_TMPFILE);
  return file.store(text, target) && file.give_name(temporary);
#else
  return false;
#endif
}

}  // namespace

void check_writable(const std::string& path) {
  if (path.empty()) bad_input("the name of an output file is empty");
  if (is_stream(path)) return;
  const fs::path target = final_target(path);
  const fs::path folder = folder_of(target);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) {
    bad_input("cannot write {}: it is a folder; name a file", path);
  }
  if (!fs::is_directory(folder, ignored)) {
    bad_input("cannot write {}: there is no folder {}; make it first", path, folder.string());
  }
  const bool refused = access(folder.c_str(), W_OK | X_OK) != 0 ||
                       (access(target.c_str(), W_OK) != 0 && errno != ENOENT);
  if (refused) bad_input("cannot write {}: {}", path, std::generic_category().message(errno));
}

void write_atomically(const std::string& path, std::string_view text) {
  check_writable(path);
  if (is_stream(path)) {
    const OutputFile stream(path, O_APPEND);
    if (!stream.put(text)) fail_writing(path, errno);
    return;
  }
  static std::atomic<unsigned> serial = 0;
  const fs::path target = final_target(path);
  const fs::path temporary =
      folder_of(target) /
      fmt::format(".vnekit-{}-{}-{}.tmp", std::hash<std::string>()(path), getpid(), serial++);
  const HeldSignals held;
  const bool stored = store_unnamed(target, text, temporary) ||
                      OutputFile(temporary, O_CREAT | O_EXCL).store(text, target);
  if (stored && rename(temporary.c_str(), target.c_str()) == 0) return;
  const int code = errno;
  unlink(temporary.c_str());
  fail_writing(path, code);
}

}  // namespace vnekit::detail
