cmake_minimum_required(VERSION 3.16)
project(consumer C)

find_package(strlearn 1.0 REQUIRED COMPONENTS static)
add_executable(shared predict.c)
target_link_libraries(shared strlearn::strlearn)
add_executable(static predict.c)
target_link_libraries(static strlearn::static)
