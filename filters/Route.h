// Which of the user's points or cells, on which rank, are which of the core's.
#pragma once

#include "Ranks.h"

#include <array>

namespace spiraldrift {

class Route {
public:
  // Columns and rows, from the first up to the end. Its items are numbered row by row.
  struct Rectangle {
    long long First[2], End[2];

    size_t Size() const;
  };

  Route() = default;
  // What each rank has of the user's, and what its core needs. They may overlap.
  Route(int rank, const std::vector<Rectangle>& user, const std::vector<Rectangle>& core);

  size_t UserCount() const { return this->Counts[0]; }
  size_t CoreCount() const { return this->Counts[1]; }

  template <typename Value>
  std::vector<Value> ToCore(Ranks& ranks, std::vector<Value> values, int components) const {
    return this->Carry(ranks, 0, std::move(values), components);
  }
  template <typename Value>
  std::vector<Value> ToUser(Ranks& ranks, std::vector<Value> values, int components) const {
    return this->Carry(ranks, 1, std::move(values), components);
  }

private:
  struct Run {
    size_t First, Count;
  };

  template <typename Value>
  std::vector<Value> Carry(Ranks& ranks, int from, std::vector<Value> values,
                           int components) const {
    if (ranks.Count() == 1)
      return values;
    std::vector<Value> result(this->Counts[!from] * components);
    this->Move(ranks, from, values.data(), result.data(), sizeof(Value) * components);
    return result;
  }
  void Move(Ranks& ranks, int from, const void* source, void* target, size_t itemSize) const;

  // For the user's side and the core's: how many items this rank has, and which go with each peer.
  std::array<size_t, 2> Counts{};
  std::array<std::vector<std::vector<Run>>, 2> Runs;
};

} // namespace spiraldrift
