find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Boost REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)

set(VNEKIT_DEPENDENCIES
    Boost::headers
    fmt::fmt
    nlohmann_json::nlohmann_json
    PkgConfig::CBC
    pugixml::pugixml
    Threads::Threads
    tomlplusplus::tomlplusplus)
