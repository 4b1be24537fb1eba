#pragma once

#include <atomic>
#include <exception>
#include <optional>
#include <thread>

#include <nanobind/nanobind.h>

#include "vnekit/base/deadline.hpp"
#include "vnekit/base/error.hpp"

namespace vnekit::python {

namespace nb = nanobind;

/// The Python thread that waits for the engine. It gives up the GIL meanwhile, and takes it back
/// for callbacks and to look for Ctrl-C. A Python exception crosses the engine as Interrupted,
/// which the engine never swallows as a failure, and is raised again unchanged at the end.
class Caller {
 public:
  template <class Work>
  auto without_gil(const Work& work) {
    std::optional<decltype(work())> answer;
    begin();
    try {
      answer.emplace(work());
    } catch (...) {
      keep_error();
    }
    end();
    return std::move(*answer);
  }

  /// From within `without_gil`, on the same thread.
  template <class Callback>
  void with_gil(const Callback& callback) {
    if (failed_) throw Interrupted();
    take_gil();
    try {
      callback();
    } catch (...) {
      keep_error();
    }
    give_gil();
    if (failed_) throw Interrupted();
  }

  StopCheck stop_check() {
    return [this] { return should_stop(); };
  }

 private:
  void begin();
  void end();
  void take_gil();
  void give_gil();
  void keep_error();
  bool should_stop();

  std::thread::id thread_;
  PyThreadState* state_ = nullptr;
  double next_look_ = 0;
  std::atomic<bool> failed_ = false;
  std::exception_ptr error_;
};

/// For work that calls nothing back.
template <class Work>
auto without_gil(const Work& work) {
  return Caller().without_gil(work);
}

/// Calls `function(*arguments)`, with the GIL held.
nb::object call_python(nb::handle function, const nb::tuple& arguments);

/// A C++ callback that passes its arguments on to `function`, which must outlive it.
inline auto relay_to(nb::handle function, Caller& caller) {
  return [function, &caller](const auto&... arguments) {
    caller.with_gil([&] { call_python(function, nb::make_tuple(arguments...)); });
  };
}

}  // namespace vnekit::python
