#include "python/bindings/caller.hpp"

#include <chrono>
#include <utility>

namespace vnekit::python {
namespace {

constexpr double kSecondsBetweenLooks = 0.1;

/// Before 3.14, an exiting interpreter ends a daemon thread that asks for the GIL by unwinding its
/// stack, which would abort the process. Such a thread waits here for the exit instead.
template <class PythonCall>
auto survive_exit(const PythonCall& call) {
  try {
    return call();
  } catch (...) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

}  // namespace

void Caller::begin() {
  thread_ = std::this_thread::get_id();
  next_look_ = detail::clock_seconds() + kSecondsBetweenLooks;
  failed_ = false;
  give_gil();
}

void Caller::end() {
  take_gil();
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void Caller::take_gil() {
  survive_exit([&] { PyEval_RestoreThread(state_); });
}

void Caller::give_gil() { state_ = PyEval_SaveThread(); }

void Caller::keep_error() {
  if (!failed_.exchange(true)) error_ = std::current_exception();
}

bool Caller::should_stop() {
  if (failed_) return true;
  if (std::this_thread::get_id() != thread_ || detail::clock_seconds() < next_look_) return false;
  try {
    with_gil([] {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
    });
  } catch (const Interrupted&) {
    return true;
  }
  next_look_ = detail::clock_seconds() + kSecondsBetweenLooks;
  return false;
}

nb::object call_python(nb::handle function, const nb::tuple& arguments) {
  PyObject* answer =
      survive_exit([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); });
  if (answer == nullptr) throw nb::python_error();
  return nb::steal(answer);
}

}  // namespace vnekit::python
