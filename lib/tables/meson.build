sources += files(
  'prime_list.c',
  'primes.c',
  'primes_file.c',
  'products.c',
  'products_file.c',
  'text.c',
)
