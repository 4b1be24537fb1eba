# Writes the text FILES, under their NAMES, to the C++ source OUTPUT.
file(WRITE ${OUTPUT} "#include \"vnekit/base/assets.hpp\"\n\n"
     "std::span<const vnekit::detail::Asset> vnekit::detail::assets() {\n"
     "  using namespace std::string_view_literals;\n  static constexpr Asset kAssets[] = {\n")
foreach(name path IN ZIP_LISTS NAMES FILES)
  file(READ ${path} text)
  file(APPEND ${OUTPUT} "{\"${name}\", R\"vnekit_asset(${text})vnekit_asset\"sv},\n")
endforeach()
file(APPEND ${OUTPUT} "  };\n  return kAssets;\n}\n")
