#pragma once

// Marks a constant that is still being tuned.
#ifndef TUNE
#define TUNE(name, value) (value)
#endif
