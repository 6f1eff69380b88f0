@tool
## RenderingDevice's objects, each from a few words.


static func uniform(type: RenderingDevice.UniformType, binding: int, ids: Array[RID]) -> RDUniform:
	var made := RDUniform.new()
	made.uniform_type = type
	made.binding = binding
	for id in ids:
		made.add_id(id)
	return made


static func sampler(device: RenderingDevice, linear: bool, repeats: bool, compares: bool) -> RID:
	var state := RDSamplerState.new()
	state.mag_filter = device.SAMPLER_FILTER_LINEAR if linear else device.SAMPLER_FILTER_NEAREST
	state.min_filter = state.mag_filter
	state.mip_filter = state.mag_filter
	state.repeat_u = device.SAMPLER_REPEAT_MODE_REPEAT if repeats else device.SAMPLER_REPEAT_MODE_CLAMP_TO_EDGE
	state.repeat_v = state.repeat_u
	state.enable_compare = compares
	state.compare_op = device.COMPARE_OP_LESS_OR_EQUAL
	return device.sampler_create(state)


## [param state] may have [code]blend[/code] (over, max, or keep to write no colour), [code]depth[/code] (test, write,
## or reversed), a material's [code]cull[/code], [code]mirrored[/code], a decal's [code]layer[/code], and [code]strip[/code].
static func pipeline(device: RenderingDevice, shader: RID, format: int, outputs: int, state: Dictionary) -> RID:
	var raster := RDPipelineRasterizationState.new()
	var culls := [device.POLYGON_CULL_BACK, device.POLYGON_CULL_FRONT, device.POLYGON_CULL_DISABLED]
	raster.cull_mode = culls[state.get("cull", BaseMaterial3D.CULL_DISABLED)]
	# Godot's fronts are clockwise, and the look's rows run the other way.
	raster.front_face = device.POLYGON_FRONT_FACE_CLOCKWISE if state.get("mirrored") else device.POLYGON_FRONT_FACE_COUNTER_CLOCKWISE
	raster.depth_bias_enabled = state.get("layer", 0) != 0
	raster.depth_bias_slope_factor = -0.125 * state.get("layer", 0)
	raster.depth_bias_constant_factor = -16 * state.get("layer", 0)

	var samples := RDPipelineMultisampleState.new()
	samples.sample_count = device.framebuffer_format_get_texture_samples(format)

	var depth := RDPipelineDepthStencilState.new()
	depth.enable_depth_test = state.has("depth")
	depth.enable_depth_write = state.get("depth") in ["write", "reversed"]
	depth.depth_compare_operator = device.COMPARE_OP_GREATER if state.get("depth") == "reversed" else device.COMPARE_OP_LESS_OR_EQUAL

	var blend := RDPipelineColorBlendState.new()
	var attachments: Array[RDPipelineColorBlendStateAttachment]
	attachments.resize(outputs)
	attachments.fill(_blending(state.get("blend", "")))
	blend.attachments = attachments
	var primitive := device.RENDER_PRIMITIVE_TRIANGLE_STRIPS if state.get("strip") else device.RENDER_PRIMITIVE_TRIANGLES
	return device.render_pipeline_create(shader, format, device.INVALID_FORMAT_ID, primitive, raster, samples, depth, blend)


static func _blending(how: String) -> RDPipelineColorBlendStateAttachment:
	var made := RDPipelineColorBlendStateAttachment.new()
	made.enable_blend = how != ""
	made.color_blend_op = RenderingDevice.BLEND_OP_MAXIMUM if how == "max" else RenderingDevice.BLEND_OP_ADD
	made.src_color_blend_factor = RenderingDevice.BLEND_FACTOR_ZERO if how == "keep" else RenderingDevice.BLEND_FACTOR_ONE
	made.dst_color_blend_factor = RenderingDevice.BLEND_FACTOR_ONE_MINUS_SRC_ALPHA if how == "over" else RenderingDevice.BLEND_FACTOR_ONE
	made.alpha_blend_op = made.color_blend_op
	made.src_alpha_blend_factor = made.src_color_blend_factor
	made.dst_alpha_blend_factor = made.dst_color_blend_factor
	return made
