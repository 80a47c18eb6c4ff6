#pragma once

namespace rjl::turtle {

/// TriG is Turtle with named graphs.
enum class Dialect { turtle, trig };

}  // namespace rjl::turtle
