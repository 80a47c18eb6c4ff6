#pragma once

#include <vector>

#include "core/base/function_ref.h"
#include "core/io/source.h"
#include "core/io/spool.h"

namespace rjl {

/// The members of a zip or tar file, in the order of their names, as extracting it would leave
/// them: of several with one name the last, and a hard link with its content. Their bytes are
/// copied into one Spool, so that any can be read at any time and from any thread.
class Archive {
 public:
  struct Member {
    /// A relative path without `.` or `..`.
    std::string name = {};
    /// False for a symbolic link or a device, and for a file that was not wanted.
    bool has_content = false;
    /// Whether it is compressed, or an archive itself.
    bool may_expand = false;
    uint64_t offset = 0;
    uint64_t size = 0;
    /// Why the member could not be extracted. Empty if it could.
    std::string failure = {};
  };
  /// Decides from a member's name and stated size whether to extract it.
  using Filter = FunctionRef<bool(std::string_view, uint64_t)>;

  /// How many bytes is_archive() needs.
  static constexpr size_t kSignatureSize = 512;
  static bool is_archive(std::string_view first_bytes);

  /// `limit`, if set, applies to the sum of the members' sizes.
  Archive(Source& source, Filter is_wanted, const Source::Limit& limit);

  const std::vector<Member>& members() const { return members_; }
  /// Null if there is no such member with content.
  const Member* find(std::string_view name) const;
  /// Set if the archive is damaged or cut off. members() then has those before the damage.
  const std::optional<Error>& failure() const { return failure_; }

  /// Throws if the member could not be extracted. The archive must outlive the supply.
  Source::Supply supply_from(const Member& member) const;
  /// The size of all members that may expand.
  uint64_t expanding_size() const { return expanding_size_; }

 private:
  std::vector<Member> members_;
  Spool contents_;
  uint64_t expanding_size_ = 0;
  std::optional<Error> failure_;
};

}  // namespace rjl
