// Unique decoders from other libraries, for `cargo xtask perf peers`.
// Usage: peers ntl|ntl-bn254|libfec ROUNDS. Prints the least seconds that a word took in any round.
#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pX.h>

#include <array>
#include <chrono>
#include <iostream>
#include <random>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

extern "C" {
#include <fec.h>
}

namespace {

std::minstd_rand generator;

std::set<long> error_positions(long length, std::size_t count) {
  std::set<long> chosen;
  while (chosen.size() < count) chosen.insert(generator() % length);
  return chosen;
}

template <class Work>
double seconds(Work work) {
  const auto before = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - before).count();
}

// The [65536, 32768] Reed-Solomon code on the roots of unity of GF(2013265921), with 16384 errors.
// The top half of the interpolant obeys the recurrence of the error locator.
double ntl_word() {
  constexpr long kLogLength = 16, kLength = 1L << kLogLength, kDimension = kLength / 2;
  constexpr long kErrors = (kLength - kDimension) / 2;
  const NTL::zz_pX message = NTL::random_zz_pX(kDimension);
  NTL::fftRep word;
  NTL::TofftRep(word, message, kLogLength);
  for (long position : error_positions(kLength, kErrors)) {
    long &symbol = word.tbl[0][position];
    symbol = NTL::AddMod(symbol, 1 + generator() % 1000000, NTL::zz_p::modulus());
  }

  NTL::zz_pX answer;
  const double elapsed = seconds([&] {
    NTL::zz_pX interpolant, locator, wrapped;
    NTL::FromfftRep(interpolant, word, 0, kLength - 1);
    NTL::vec_zz_p syndromes;
    syndromes.SetLength(kLength - kDimension);
    for (long j = 0; j < syndromes.length(); ++j) syndromes[j] = NTL::coeff(interpolant, kLength - 1 - j);
    NTL::MinPolySeq(locator, syndromes, kErrors);
    const NTL::zz_pX product = interpolant * locator;
    wrapped = NTL::trunc(product, kLength) + (product >> kLength);
    answer = wrapped / locator;
  });
  if (answer != message) throw std::runtime_error("NTL decoded wrongly");
  return elapsed;
}

// An in-place transform on the powers of `root`. NTL has none over a prime of several words.
void transform(NTL::vec_ZZ_p &data, const NTL::ZZ_p &root) {
  const long size = data.length();
  for (long i = 1, reversed = 0; i < size; ++i) {
    long bit = size / 2;
    for (; reversed & bit; bit /= 2) reversed ^= bit;
    reversed ^= bit;
    if (i < reversed) NTL::swap(data[i], data[reversed]);
  }
  NTL::ZZ_p scaled;
  for (long half = 1; half < size; half *= 2) {
    const NTL::ZZ_p step = NTL::power(root, size / (2 * half));
    NTL::ZZ_p twiddle(1);
    for (long offset = 0; offset < half; ++offset, twiddle *= step) {
      for (long low = offset; low < size; low += 2 * half) {
        NTL::mul(scaled, data[low + half], twiddle);
        NTL::sub(data[low + half], data[low], scaled);
        NTL::add(data[low], data[low], scaled);
      }
    }
  }
}

// The same decoder for the [4096, 1024] code over the scalar field of BN254, with 1536 errors.
double ntl_bn254_word() {
  constexpr long kLength = 4096, kDimension = 1024, kErrors = (kLength - kDimension) / 2;
  const NTL::ZZ_p root = NTL::power(NTL::ZZ_p(5), (NTL::ZZ_p::modulus() - 1) / kLength);
  const NTL::ZZ_pX message = NTL::random_ZZ_pX(kDimension);
  NTL::vec_ZZ_p word = NTL::VectorCopy(message, kLength);
  transform(word, root);
  for (long position : error_positions(kLength, kErrors)) word[position] += NTL::random_ZZ_p();

  NTL::ZZ_pX answer;
  const double elapsed = seconds([&] {
    transform(word, NTL::inv(root));
    NTL::vec_ZZ_p syndromes;
    syndromes.SetLength(kLength - kDimension);
    for (long j = 0; j < syndromes.length(); ++j) syndromes[j] = word[kLength - 1 - j];
    const NTL::ZZ_pX locator = NTL::MinPolySeq(syndromes, kErrors);
    const NTL::ZZ_pX product = NTL::conv<NTL::ZZ_pX>(word) * locator;
    answer = (NTL::trunc(product, kLength) + (product >> kLength)) / locator / NTL::ZZ_p(kLength);
  });
  if (answer != message) throw std::runtime_error("NTL decoded wrongly");
  return elapsed;
}

// The CCSDS [255, 223] code with 16 errors, averaged over a batch.
double libfec_word() {
  using Block = std::array<unsigned char, 255>;
  std::vector<Block> codewords(1000);
  for (Block &block : codewords) {
    for (unsigned char &byte : block) byte = generator() >> 8;
    encode_rs_8(block.data(), block.data() + 223, 0);
  }
  std::vector<Block> words = codewords;
  for (Block &block : words) {
    for (long position : error_positions(255, 16)) block[position] ^= 1 + generator() % 255;
  }
  const double elapsed = seconds([&] {
    for (Block &block : words) decode_rs_8(block.data(), nullptr, 0, 0);
  });
  if (words != codewords) throw std::runtime_error("libfec decoded wrongly");
  return elapsed / words.size();
}

}  // namespace

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  NTL::zz_p::UserFFTInit(2013265921);
  NTL::ZZ_p::init(NTL::conv<NTL::ZZ>("21888242871839275222246405745257275088548364400416034343698204186575808495617"));
  const std::string peer = argv[1];
  const auto word = peer == "ntl" ? ntl_word : peer == "ntl-bn254" ? ntl_bn254_word : libfec_word;
  double best = 1e9;
  for (int round = std::stoi(argv[2]); round > 0; --round) {
    best = std::min(best, word());
  }
  std::cout << best << "\n";
}
