#pragma once

#include <stdexcept>

namespace graunt {

/// A file, selection or option that cannot be used. The message is written for the user.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Input that can be read in more than one way. A correction from the user will settle it.
class AmbiguousInput : public InputError {
public:
    using InputError::InputError;
};

/// Estimation broke down on input that looked usable.
class FitError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A file could not be written. Whatever was at its path is untouched.
class OutputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace graunt
