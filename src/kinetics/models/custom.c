/* Equations that the user has typed. The context is their program.
 *
 * It is interpreted, one operation at a time over a strip of nodes, so that the cost of deciding
 * what to do is spread over many vectors. */
#include "base/elementary.h"
#include "kinetics/model.h"

/* Blocks of SD_LANES values in all registers together, which stay in the first-level cache. */
enum { SCRATCH_BLOCKS = 384, LONGEST_STRIP = 32 };

/* As sd_constant_field. */
typedef struct operand {
  const float* values;
  ptrdiff_t step; /* from block to block */
} operand;

SD_INLINE void operate(const sd_operation* operation, const operand* operands, ptrdiff_t blocks,
                       float* target) {
  const operand x = operands[operation->from[0]], y = operands[operation->from[1]];
  const operand z = operands[operation->from[2]];
#define CASE(name, precise, quick)                                                                 \
  case SD_OPERATION_##name:                                                                        \
    for (ptrdiff_t block = 0; block < blocks; block++) {                                           \
      SD_ONE_VECTOR for (ptrdiff_t lane = 0; lane < SD_LANES; lane++) {                            \
        SD_UNUSED const float a = x.values[block * x.step + lane];                                 \
        SD_UNUSED const float b = y.values[block * y.step + lane];                                 \
        SD_UNUSED const float c = z.values[block * z.step + lane];                                 \
        target[block * SD_LANES + lane] = quick;                                                   \
      }                                                                                            \
    }                                                                                              \
    break;
  switch ((sd_opcode)operation->code) { SD_FOR_EACH_OPERATION(CASE) }
}

SD_INLINE void diffuse_and_add(const sd_reaction_row* row, ptrdiff_t first, ptrdiff_t blocks,
                               operand rate) {
  const sd_neighbourhood around = *row->neighbourhood;
  const float scale = row->scale;
  float* target = row->target[0];
  for (ptrdiff_t block = first; block < first + blocks; block++) {
    SD_ONE_VECTOR for (ptrdiff_t lane = 0; lane < SD_LANES; lane++) {
      const ptrdiff_t i = block * SD_LANES + lane;
      target[i] = around.row[i] + scale * (rate.values[(block - first) * rate.step + lane] +
                                           sd_nine_point_apply(&around, block, lane));
    }
  }
}

SD_INLINE void add(float scale, ptrdiff_t blocks, operand rate, float* target) {
  for (ptrdiff_t block = 0; block < blocks; block++) {
    SD_ONE_VECTOR for (ptrdiff_t lane = 0; lane < SD_LANES; lane++)
        target[block * SD_LANES + lane] += scale * rate.values[block * rate.step + lane];
  }
}

SD_INLINE void spread(float value, float* lanes, operand* place) {
  for (int lane = 0; lane < SD_LANES; lane++)
    lanes[lane] = value;
  *place = (operand){lanes, 0};
}

SD_INLINE void react(const sd_reaction_row* row) {
  const sd_program* program = row->context;
  _Alignas(64) float uniform[SD_FIRST_REGISTER][SD_LANES], scratch[SCRATCH_BLOCKS][SD_LANES];
  operand operands[SD_OPERANDS];
  for (int k = 0; k < program->number_count; k++)
    spread((float)program->numbers[k], uniform[SD_FIRST_NUMBER + k],
           &operands[SD_FIRST_NUMBER + k]);
  for (int k = 0; k < program->input_count; k++)
    spread(row->constants[k], uniform[SD_FIRST_INPUT + k], &operands[SD_FIRST_INPUT + k]);
  const ptrdiff_t strip = program->register_count * LONGEST_STRIP <= SCRATCH_BLOCKS
                              ? LONGEST_STRIP
                              : SCRATCH_BLOCKS / program->register_count;
  for (int k = 0; k < program->register_count; k++)
    operands[SD_FIRST_REGISTER + k] = (operand){scratch[k * strip], SD_LANES};
  for (ptrdiff_t first = 0; first < row->blocks; first += strip) {
    const ptrdiff_t blocks = first + strip < row->blocks ? strip : row->blocks - first;
    const ptrdiff_t start = first * SD_LANES;
    for (int k = 0; k < program->variable_count; k++)
      operands[k] = (operand){
          (k == 0 && row->neighbourhood ? row->neighbourhood->row : row->state[k]) + start,
          SD_LANES};
    for (int k = 0; k < program->input_count && row->fields; k++) {
      const sd_constant_field* field = &row->fields[k];
      operands[SD_FIRST_INPUT + k] = (operand){field->values + (row->start + start) * field->step,
                                               SD_LANES * (ptrdiff_t)field->step};
    }
    for (int k = program->fixed_count; k < program->operation_count; k++) {
      const sd_operation* operation = &program->operations[k];
      operate(operation, operands, blocks,
              scratch[(operation->target - SD_FIRST_REGISTER) * strip]);
    }
    for (int k = 0; k < program->variable_count; k++) {
      if (k == 0 && row->neighbourhood)
        diffuse_and_add(row, first, blocks, operands[program->rates[k]]);
      else
        add(row->scale, blocks, operands[program->rates[k]], row->target[k] + start);
    }
  }
}
SD_VECTORISE(react, (const sd_reaction_row* row), (row));

static void rates(const void* context, const double* constants, const double* state, double* rate) {
  sd_program_rates(context, constants, state, rate);
}

static void give(double value, double* trait) {
  if (!isnan(value))
    *trait = value;
}

static void describe(const void* context, const double* parameters, sd_traits* traits) {
  double fixed[SD_FIXED_RESULTS];
  sd_program_fix(context, parameters, fixed);
  memcpy(traits->constants, fixed, sizeof traits->constants);
  memcpy(traits->diffusivity, fixed + SD_FIXED_DIFFUSIVITY, sizeof traits->diffusivity);
  traits->diffusivity[0] = 1;
  give(fixed[SD_FIXED_PEAK], &traits->excited);
  give(fixed[SD_FIXED_WIDTH], &traits->front_width);
  give(fixed[SD_FIXED_TIP], &traits->tip_level[0]);
  give(fixed[SD_FIXED_TIP + 1], &traits->tip_level[1]);
}

const sd_model sd_model_custom = {
    .name = "Custom",
    .is_typed = true,
    .describe = describe,
    .rates = rates,
    .react_row = react_variants,
};
