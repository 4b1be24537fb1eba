#pragma once

#include <stdexcept>

namespace vnekit {

/// Bad input or usage. The message names the place and the cure; the command line exits with 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The caller's StopCheck fired where no partial answer makes sense.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

}  // namespace vnekit
