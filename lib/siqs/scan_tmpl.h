/* The scan, over the includer's `marks_of`: a bit for each of 64 bytes that reaches the mark. */

static size_t scan(const uint8_t *bytes, size_t size, uint16_t *positions)
{
    /* Listing the marked lines first avoids a branch that cannot be predicted. */
    uint16_t lines[PF_QS_BLOCK / 64];
    size_t line_count = 0, count = 0;
    for (size_t at = 0; at < size; at += 64) {
        lines[line_count] = (uint16_t)at;
        line_count += has_marks(bytes + at);
    }
    for (size_t i = 0; i < line_count; i++) {
        uint64_t marks = marks_of(bytes + lines[i]);
        do {
            for (int twice = 0; twice < 2; twice++) {
                positions[count] = (uint16_t)(lines[i] + __builtin_ctzll(marks | 1ULL << 63));
                count += marks != 0;
                marks &= marks - 1;
            }
        } while (marks);
    }
    return count;
}
